"""The machines that run programs, and the engines that run the machines."""
