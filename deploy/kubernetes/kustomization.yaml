# See docs/kubernetes.md. The Secret "mcpd" is yours to create.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespaces.yaml
  - rights.yaml
  - network.yaml
  - mcpd.yaml
images:
  # Build deploy/Dockerfile, push it, and name it here.
  - name: mcpd
    newName: registry.example.org/mcpd
    newTag: 0.2.0
