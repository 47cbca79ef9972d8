# Push the image where your cluster can pull it, and set its name and tag twice below. Then:
#   kubectl create secret generic jetrecoil --from-literal=token=... --from-literal=worker-token=... \
#     --from-literal=redis-password=...
#   kubectl apply -f deploy/kubernetes.yaml
#   kubectl port-forward service/jetrecoil 8080
# The pods meet the "restricted" Pod Security Standard.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: jetrecoil-redis
spec:
  serviceName: jetrecoil-redis
  selector:
    matchLabels: {app: jetrecoil, role: redis}
  template:
    metadata:
      labels: {app: jetrecoil, role: redis}
    spec:
      securityContext: {runAsNonRoot: true, runAsUser: 999, fsGroup: 999, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: redis
          image: redis:7.4
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          args: [redis-server, --requirepass, $(REDISCLI_AUTH), --appendonly, "yes", --appendfsync, always, --dir, /data]
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: {name: jetrecoil, key: redis-password}
          readinessProbe:
            exec:
              command: [redis-cli, -e, ping]
          # Not a ping, which fails for as long as Redis loads its data.
          livenessProbe:
            tcpSocket: {port: 6379}
            failureThreshold: 6
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {cpu: "1", memory: 4Gi}
          volumeMounts:
            - {name: state, mountPath: /data}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: jetrecoil-redis
spec:
  selector: {app: jetrecoil, role: redis}
  ports:
    - port: 6379
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: jetrecoil-gateway
spec:
  selector:
    matchLabels: {app: jetrecoil, role: gateway}
  template:
    metadata:
      labels: {app: jetrecoil, role: gateway}
    spec:
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      enableServiceLinks: false
      containers:
        - name: gateway
          image: jetrecoil:VERSION
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          args: [serve, --urls, "http://0.0.0.0:8080", --redis, "jetrecoil-redis:6379", --workers, "0", --log-json]
          env:
            - name: JETRECOIL_TOKEN
              valueFrom:
                secretKeyRef: {name: jetrecoil, key: token}
            - name: JETRECOIL_WORKER_TOKEN
              valueFrom:
                secretKeyRef: {name: jetrecoil, key: worker-token, optional: true}
            - name: JETRECOIL_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: jetrecoil, key: redis-password}
          readinessProbe:
            httpGet: {path: /healthz, port: 8080}
            timeoutSeconds: 5
          # The page, which needs no store. /healthz also fails with a full queue or while Redis is away, which no restart mends.
          livenessProbe:
            httpGet: {path: /, port: 8080}
            initialDelaySeconds: 60
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {cpu: "2", memory: 2Gi}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: jetrecoil
spec:
  selector: {app: jetrecoil, role: gateway}
  # A gateway that can take no new run must still be reached, to say why and to cancel others.
  publishNotReadyAddresses: true
  ports:
    - port: 8080
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: jetrecoil-worker
spec:
  replicas: 4
  selector:
    matchLabels: {app: jetrecoil, role: worker}
  template:
    metadata:
      labels: {app: jetrecoil, role: worker}
    spec:
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      enableServiceLinks: false
      containers:
        - name: worker
          image: jetrecoil:VERSION
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          args: [worker, --redis, "jetrecoil-redis:6379", --workers, "4", --alive-file, /tmp/alive, --log-json]
          env:
            - name: JETRECOIL_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: jetrecoil, key: redis-password}
          # A living worker makes the file again, with or without Redis.
          livenessProbe:
            exec:
              command: [rm, /tmp/alive]
            initialDelaySeconds: 60
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            requests: {cpu: "4", memory: 512Mi}
            limits: {cpu: "4", memory: 2Gi}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
---
# Silos trust each other, so only JetRecoil's own pods may reach them. Others may call port 8080.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: jetrecoil
spec:
  podSelector:
    matchLabels: {app: jetrecoil}
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: jetrecoil}
    - ports:
        - port: 8080
