"""From a model to a verified proof. Each package is a method; the modules are what they share."""
