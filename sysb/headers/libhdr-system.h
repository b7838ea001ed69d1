// A system whose structures differ from Cintsys's sets its tag in a file of this name, in its
// own folder. Cintsys sets none.
