"""Those who walk, cross streets and ride."""
