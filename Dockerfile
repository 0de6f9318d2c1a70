# Builds Carrier, and an image that serves one project of this checkout: docker build --build-arg PROJECT=samples/saas .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /carrier
COPY . .
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package
ARG PROJECT=samples/hello
RUN java -jar target/carrier.jar build "$PROJECT" && cp "$PROJECT"/.carrier/build/*.jar service.jar

FROM eclipse-temurin:17-jre
WORKDIR /app
COPY --from=build --chown=10001:10001 /carrier/service.jar service.jar
USER 10001:10001
ENV PORT=3000
EXPOSE 3000
# Bash opens the connection itself, so the image needs no curl, and the check starts no second JVM.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$PORT && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [[ $status == 200 ]]"]
# No shell stands before the JVM, so SIGTERM reaches it. The heap is a share of the container's memory limit.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-jar", "/app/service.jar"]
