// Preloaded into the processes of a test's stack, to spare them work that pays only in a real installation.
if (process.argv[1]?.endsWith('/mcpd.js')) {
  // At the real cost, a stack's first login alone takes half a second.
  const bcrypt = require('bcrypt');
  const { hash } = bcrypt;
  bcrypt.hash = (data) => hash(data, 4);
}
// A test's daemons end long before optimised code has earned what it costs to make, except in the loops over large messages.
require('node:v8').setFlagsFromString('--ticks-before-optimization=60');
