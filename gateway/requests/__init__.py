"""What messages ask for, whatever their format. Each request calls the service that screens and REST call."""
