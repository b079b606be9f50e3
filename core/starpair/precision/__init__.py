"""What accuracy to expect: the error model and the error function F."""
