FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --no-audit --no-fund && npm pack --pack-destination /tmp

FROM node:20-bookworm-slim
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates chromium-headless-shell ffmpeg \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build /tmp/scenewright-*.tgz /tmp/
RUN npm install --global --no-audit --no-fund /tmp/scenewright-*.tgz \
  && rm -rf /tmp/scenewright-*.tgz /root/.npm \
  && install -d -o node -g node /data
USER node
ENV SCENEWRIGHT_HOME=/data
VOLUME /data
EXPOSE 4680
ENTRYPOINT ["scenewright"]
CMD ["serve", "--host", "0.0.0.0"]
