"""The playground: `glue/` runs in the browser beside Tollens, and `builder/` makes the site."""
