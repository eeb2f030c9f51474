# trainer-service with libtorch for CUDA. Build querysmith/trainer-service first; then, from the checkout's root:
#   docker build -f infra/images/trainer-cuda.Dockerfile -t querysmith/trainer-service-cuda:0.1.0 .

FROM querysmith/trainer-service:0.1.0 AS trainer

# For its libtorch and CUDA libraries alone. The release must be the one that DJL's bindings were built for.
FROM pytorch/pytorch:2.7.1-cuda12.8-cudnn9-runtime
ARG PACKAGES=/opt/conda/lib/python3.11/site-packages
# DJL counts the GPUs through the CUDA runtime, which it looks up without a version.
RUN test -f ${PACKAGES}/torch/lib/libtorch_cuda.so \
    && test -f ${PACKAGES}/nvidia/cuda_runtime/lib/libcudart.so.12 \
    && ln --symbolic ${PACKAGES}/nvidia/cuda_runtime/lib/libcudart.so.12 /usr/lib/libcudart.so \
    && apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --create-home --home-dir /var/lib/querysmith querysmith \
    && install --directory --owner querysmith --group querysmith /var/lib/querysmith-blobs
COPY --from=trainer /opt/java/openjdk /opt/java/openjdk
COPY --from=trainer /opt/querysmith /opt/querysmith
ENV JAVA_HOME=/opt/java/openjdk
ENV LANG=C.UTF-8
ENV SERVICE=trainer-service
ENV QUERYSMITH_HOME=/var/lib/querysmith
ENV QUERYSMITH_DEVICE=cuda
ENV PYTORCH_LIBRARY_PATH=${PACKAGES}/torch/lib
ENV PYTORCH_VERSION=2.7.1
ENV PYTORCH_FLAVOR=cu128
USER 10001:10001
WORKDIR /opt/querysmith
EXPOSE 8080
ENTRYPOINT ["/opt/querysmith/start"]
