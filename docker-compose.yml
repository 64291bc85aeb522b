# Settings go into a file .env beside this one: see docs/deployment.md.
x-app: &app
  build: .
  restart: unless-stopped
  init: true
  env_file: .env
  environment:
    DATABASE_URL: "postgres://nbs:${POSTGRES_PASSWORD:?put a random hexadecimal POSTGRES_PASSWORD into .env}@db:5432/nbs"
  volumes:
    - data:/data

services:
  db:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: nbs
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?put a random hexadecimal POSTGRES_PASSWORD into .env}"
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "nbs"]
      interval: 5s
      retries: 20

  app:
    <<: *app
    command: ["nbs-sizing", "serve", "--host", "0.0.0.0", "--port", "8000", "--no-mail"]
    ports:
      - "127.0.0.1:8000:8000"
    stop_grace_period: 30s
    depends_on:
      db:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/healthz', timeout=8)"]
      interval: 10s
      timeout: 10s
      start_period: 60s

  mail:
    <<: *app
    command: ["nbs-sizing", "send_mail"]
    depends_on:
      app:
        condition: service_healthy
    healthcheck:
      test: ["CMD-SHELL", "find $$NBS_DATA_DIR/sender.alive -mmin -20 | grep -q ."]
      interval: 30s
      start_period: 30s

volumes:
  database:
  data:
