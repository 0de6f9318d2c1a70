# The image of the jar that `carrier build` wrote, so run that first.
FROM eclipse-temurin:17-jre
WORKDIR /app
COPY --chown=10001:10001 .carrier/build/{{slug}}.jar service.jar
USER 10001:10001
ENV PORT=3000
EXPOSE 3000
# Bash opens the connection itself, so the image needs no curl, and the check starts no second JVM.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$PORT && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && read -r _ status _ <&3 && [[ $status == 200 ]]"]
# No shell stands before the JVM, so SIGTERM reaches it. The heap is a share of the container's memory limit.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-jar", "/app/service.jar"]
