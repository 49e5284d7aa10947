- id: srgcheck
  name: verify srgcert certificates
  description: Check every changed certificate in exact arithmetic.
  entry: srgcheck
  language: python
  # These words are added to `pip install .`, so that none of the producer's dependencies is fetched.
  additional_dependencies: ["--no-deps", "gmpy2>=2.2", "msgpack>=1.0.5"]
  files: (?i)(^|/)certificates/.*\.(json|msgpack)(\.gz)?$
