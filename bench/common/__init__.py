"""What the benchmark and the accuracy study share."""
