// Preloaded into the processes of a test's stack, to spare mcpd work that pays only in a real installation.
if (process.argv[1]?.endsWith('/mcpd.js')) {
  // At the real cost, a stack's first login alone takes half a second.
  const bcrypt = require('bcrypt');
  const { hash } = bcrypt;
  bcrypt.hash = (data) => hash(data, 4);
  // It ends long before optimised code has earned what it costs to make.
  require('node:v8').setFlagsFromString('--no-opt');
}
