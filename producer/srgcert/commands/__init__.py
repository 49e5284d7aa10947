"""One module or package for each public function. Input is checked here, once."""
