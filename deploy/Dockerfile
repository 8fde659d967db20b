# From the project's root: docker build -f deploy/Dockerfile -t parktwin:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
RUN /source/deploy/install /opt/parktwin

# The solver's native libraries need glibc, so this cannot be an Alpine image.
FROM eclipse-temurin:17-jre
COPY --from=build /opt/parktwin /opt/parktwin
COPY deploy/healthy /opt/parktwin/bin/healthy
RUN useradd --uid 10001 --no-create-home parktwin && install -d -o parktwin /runs
USER 10001
WORKDIR /runs
ENV JAVA_OPTS=-Xmx512m
ENTRYPOINT ["/opt/parktwin/bin/parktwin"]
