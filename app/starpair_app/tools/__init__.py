"""The Tools menu: small calculators for instrument constants, means and azimuths."""
