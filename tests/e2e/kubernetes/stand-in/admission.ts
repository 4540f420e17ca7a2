// What a cluster checks before it stores an object, beyond the schema.
import { deployed } from '../kustomization';

const LABEL_VALUE = /^([A-Za-z0-9]([\w.-]{0,61}[A-Za-z0-9])?)?$/;
const NAME = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
const VOLUME_TYPES = ['configMap', 'downwardAPI', 'emptyDir', 'persistentVolumeClaim', 'projected', 'secret'];

/** The rights that deploy/kubernetes gives mcpd's account, each as `NAMESPACE VERB GROUP/RESOURCE`. */
export function deployedRights(): string[] {
  const { metadata, spec } = deployed.find(({ kind }) => kind === 'Deployment');
  const isMcpd = ({ name, namespace }) =>
    name === spec.template.spec.serviceAccountName && namespace === metadata.namespace;
  return deployed
    .filter(({ kind, subjects }) => kind === 'RoleBinding' && subjects.some(isMcpd))
    .flatMap(({ roleRef, metadata: { namespace } }) =>
      deployed
        .find(
          (one) =>
            one.kind === roleRef.kind && one.metadata.name === roleRef.name && one.metadata.namespace === namespace,
        )
        .rules.flatMap(({ apiGroups, resources, verbs }) =>
          apiGroups.flatMap((group) =>
            resources.flatMap((resource) => verbs.map((verb) => `${namespace} ${verb} ${group}/${resource}`)),
          ),
        ),
    );
}

export const metadataFaults = ({ name, labels = {} }): string[] => [
  ...(NAME.test(name) ? [] : [`"${name}" is not a name`]),
  ...Object.values<string>(labels).flatMap((value) => (LABEL_VALUE.test(value) ? [] : `"${value}" is not a label`)),
];

/** The rules of the `restricted` Pod Security profile that a pod's spec breaks. */
export function restrictedFaults(spec): string[] {
  const rules = [...spec.containers, ...(spec.initContainers ?? [])].flatMap(({ securityContext, ports = [] }) => {
    const own = { ...spec.securityContext, ...securityContext };
    return Object.entries({
      hostNamespaces: !spec.hostNetwork && !spec.hostPID && !spec.hostIPC,
      hostPorts: ports.every(({ hostPort }) => !hostPort),
      volumeTypes: (spec.volumes ?? []).every((volume) => VOLUME_TYPES.some((type) => type in volume)),
      privileged: !own.privileged && own.allowPrivilegeEscalation === false,
      nonRoot: own.runAsNonRoot === true && own.runAsUser !== 0,
      seccomp: ['RuntimeDefault', 'Localhost'].includes(own.seccompProfile?.type),
      capabilities:
        own.capabilities?.drop?.includes('ALL') &&
        (own.capabilities.add ?? []).every((name) => name === 'NET_BIND_SERVICE'),
    });
  });
  return rules.filter(([, kept]) => !kept).map(([rule]) => rule);
}

export const selects = (matchLabels = {}, labels = {}) =>
  Object.entries(matchLabels).every(([key, value]) => labels[key] === value);
