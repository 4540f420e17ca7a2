/** A small Debian with systemd and PostgreSQL's programs: the folder that `.ci/debian-tree` prints. */
export const debianTree = process.env.MCPCTL_TEST_DEBIAN;
