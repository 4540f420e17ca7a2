import type { CommandTable } from '../command';

/** Every command, under its heading in the help. */
export const COMMAND_GROUPS: Record<string, CommandTable> = {
  'Getting started': {
    up: () => import('./up'),
    down: () => import('./down'),
    setup: () => import('./setup'),
    import: () => import('./import'),
    client: () => import('./client'),
    claude: () => import('./claude'),
    demo: () => import('./demo'),
  },
  Resources: {
    get: () => import('./get'),
    describe: () => import('./describe'),
    create: () => import('./create/index'),
    apply: () => import('./apply'),
    diff: () => import('./diff'),
    edit: () => import('./edit'),
    patch: () => import('./patch'),
    delete: () => import('./delete'),
    explain: () => import('./explain'),
    project: () => import('./project'),
  },
  'Using servers': {
    call: () => import('./call'),
    read: () => import('./read'),
    introspect: () => import('./introspect'),
    tail: () => import('./tail'),
    wait: () => import('./wait'),
    cancel: () => import('./cancel'),
    connect: () => import('./connect'),
    disconnect: () => import('./disconnect'),
    generate: () => import('./generate'),
  },
  'Filtering results': {
    filter: () => import('./filter'),
    proxymodel: () => import('./proxymodel'),
    cache: () => import('./cache'),
    'benchmark-providers': () => import('./benchmark-providers'),
  },
  Troubleshooting: {
    status: () => import('./status'),
    doctor: () => import('./doctor'),
    logs: () => import('./logs'),
    top: () => import('./top'),
    console: () => import('./console'),
    instance: () => import('./instance'),
  },
  'Access and audit': {
    login: () => import('./login'),
    logout: () => import('./logout'),
    whoami: () => import('./whoami'),
    passwd: () => import('./passwd'),
    auth: () => import('./auth'),
    approve: async () => ({ command: (await import('./approve')).approve }),
    reject: async () => ({ command: (await import('./approve')).reject }),
    accept: () => import('./accept'),
    audit: () => import('./audit/index'),
  },
  'Settings and maintenance': {
    config: () => import('./config'),
    context: () => import('./context'),
    service: () => import('./service'),
    backup: () => import('./backup'),
    restore: () => import('./restore'),
    completion: () => import('./completion'),
  },
};

export const COMMANDS: CommandTable = Object.assign({}, ...Object.values(COMMAND_GROUPS));
