# The public targets, their installation and the Debian package.
