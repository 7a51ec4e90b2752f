"""The command line: arguments and terminal output only. Heavy imports wait for a command."""
