"""The plan in force as Django models, for questions that span plans or join the logs."""
