"""What moves the table. A drive takes a `DriveCycle`, and gives its own checks and a duty for the motor."""
