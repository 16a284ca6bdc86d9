FROM mcr.microsoft.com/dotnet/sdk:10.0-noble AS build
RUN apt-get update && apt-get install -y --no-install-recommends nodejs npm
WORKDIR /source
COPY . .
RUN dotnet publish src/ChatWeb --configuration Release --output /app

# Only PostgreSQL 16 opens a volume that it made, so its version is pinned, and with it the Ubuntu release that has it.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble
# PostgreSQL and Redis run only when their connection strings are unset.
RUN mkdir -p /etc/postgresql-common/createcluster.d \
    && echo "create_main_cluster = false" > /etc/postgresql-common/createcluster.d/none.conf \
    && apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends postgresql-16 redis-server curl ldap-utils libldap-common \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o app -m 700 /data \
    && printf '#!/bin/sh\nexec dotnet /app/ChatWeb.dll "$@" --data /data\n' > /usr/local/bin/chatweb \
    && chmod 755 /usr/local/bin/chatweb
COPY --from=build /app /app
USER app
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["curl", "-fsS", "http://127.0.0.1:8080/health/ready"]
ENTRYPOINT ["chatweb"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]
