"""The command line: commands, file reading and output."""
