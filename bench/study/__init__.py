"""The sections of the accuracy study."""
