"""Tools for contest students and coaches: a model solution, stress tests, test suites."""
