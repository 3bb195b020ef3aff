"""What governs a computation: its clock, memory, progress, threads and executors."""
