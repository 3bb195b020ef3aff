"""Computing through images: primes, remainders, reconstruction and interpolation."""
