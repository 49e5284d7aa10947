"""The lattice that the vertices generate, as spec/certificate-v3-lattice.md describes it."""
