// The objects of a cluster with one node and one namespace.
import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { schemaFaults } from '../schemas';
import { metadataFaults, restrictedFaults, selects } from './admission';
import { Container } from './kubelet';

export const failure = (code, message) => Object.assign(new Error(message), { code });

export class Store extends EventEmitter {
  readonly objects = {
    pods: new Map(),
    secrets: new Map(),
    networkpolicies: new Map(),
    persistentvolumeclaims: new Map(),
  };
  readonly containers = new Map<string, Container>();
  /** Every change of a pod. Its place in the list is the resource version. */
  readonly events: any[] = [];
  /** The resources whose quota is used up. */
  readonly full = new Set<string>();
  /** A node that is down ends no pod. */
  nodeUp = Promise.resolve();

  private record(type, pod) {
    this.events.push({ type, object: structuredClone(pod) });
    this.emit('event', this.events.at(-1));
  }

  private validate(object) {
    const { status: _status, ...written } = object;
    const faults = [...schemaFaults(written), ...metadataFaults(object.metadata)];
    if (faults.length > 0) throw failure(422, `${object.kind} is invalid: ${faults.join(', ')}`);
  }

  private admitPod({ metadata, spec }) {
    const faults = restrictedFaults(spec);
    if (faults.length > 0) throw failure(403, `violates PodSecurity "restricted:latest": ${faults.join(', ')}`);
    // Stricter than a cluster, which would start the pod unprotected, or make it wait.
    const guarded = [...this.objects.networkpolicies.values()].some((policy) =>
      selects(policy.spec.podSelector.matchLabels, metadata.labels),
    );
    if (!guarded) throw failure(403, 'no NetworkPolicy selects the pod');
    for (const { secretRef } of spec.containers[0].envFrom) this.get('secrets', secretRef.name);
    for (const { persistentVolumeClaim: claim } of spec.volumes) {
      if (claim) this.get('persistentvolumeclaims', claim.claimName);
    }
  }

  get(resource, name) {
    if (!this.objects[resource].has(name)) throw failure(404, `${resource} "${name}" not found`);
    return this.objects[resource].get(name);
  }

  create(resource, object) {
    const { name } = object.metadata;
    this.validate(object);
    if (this.full.has(resource)) {
      throw failure(403, `${resource} "${name}" is forbidden: exceeded quota: servers, requested: ${resource}=1`);
    }
    if (this.objects[resource].has(name)) throw failure(409, `${resource} "${name}" already exists`);
    if (resource === 'pods') this.admitPod(object);
    object.metadata.uid = randomUUID();
    this.objects[resource].set(name, object);
    if (resource !== 'pods') return object;
    object.status = { phase: 'Pending' };
    this.record('ADDED', object);
    this.containers.set(name, new Container(object, () => this.record('MODIFIED', object)));
    this.containers.get(name).start((secret) => this.get('secrets', secret));
    return object;
  }

  patch(resource, name, { metadata }) {
    const object = this.get(resource, name);
    this.validate({ ...object, metadata: { ...object.metadata, ...metadata } });
    Object.assign(object.metadata, metadata);
    return object;
  }

  delete(resource, name) {
    const object = this.get(resource, name);
    if (resource === 'networkpolicies' && this.containers.get(name)?.running) {
      throw failure(403, 'the pod would run without its NetworkPolicy');
    }
    if (resource !== 'pods') this.objects[resource].delete(name);
    else if (!object.metadata.deletionTimestamp) void this.endPod(object);
    return object;
  }

  private async endPod(pod) {
    const { name, uid } = pod.metadata;
    pod.metadata.deletionTimestamp = new Date().toISOString();
    this.record('MODIFIED', pod);
    await this.nodeUp;
    await this.containers.get(name).terminate();
    this.objects.pods.delete(name);
    this.record('DELETED', pod);
    for (const objects of Object.values(this.objects)) {
      for (const [key, { metadata }] of objects) {
        if (metadata.ownerReferences?.some((owner) => owner.uid === uid)) objects.delete(key);
      }
    }
  }
}
