# One service. From the checkout's root:
#   docker build -f infra/images/service.Dockerfile --build-arg SERVICE=gateway -t querysmith/gateway:0.1.0 .

# The same for every service, so it is built once.
FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /checkout
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn --batch-mode --no-transfer-progress --threads 1C -Dquick -Dmaven.test.skip=true --projects '!tests,!cli' package

FROM eclipse-temurin:25-jre-noble
ARG SERVICE
# curl is for Compose's health checks, and Tesseract for the scans that are uploaded to the gateway.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl $([ "$SERVICE" != gateway ] || echo tesseract-ocr) \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --create-home --home-dir /var/lib/querysmith querysmith \
    && install --directory --owner querysmith --group querysmith /var/lib/querysmith-blobs
COPY --chmod=755 infra/images/start /opt/querysmith/start
COPY --chmod=644 infra/platform/src/main/resources/io/querysmith/platform/trainer.env /opt/querysmith/trainer.env
COPY --from=build /checkout/${SERVICE}/target/quarkus-app /opt/querysmith/${SERVICE}
ENV SERVICE=${SERVICE}
ENV QUERYSMITH_HOME=/var/lib/querysmith
USER 10001:10001
WORKDIR /opt/querysmith
EXPOSE 8080
ENTRYPOINT ["/opt/querysmith/start"]
