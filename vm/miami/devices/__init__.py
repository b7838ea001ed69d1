"""What the `peri` instruction reaches: discs, tapes, the network, the terminal and the clock."""
