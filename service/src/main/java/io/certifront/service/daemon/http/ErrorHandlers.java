package io.certifront.service.daemon.http;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import io.certifront.service.daemon.jobs.RequestRefusedException;
import io.certifront.service.daemon.store.StorageException;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers every failure with a status, and with JSON that has a {@code message}. */
final class ErrorHandlers {
  private static final Logger LOG = LoggerFactory.getLogger("certifront");

  /** How a reader's message begins when it blames the problem's text. */
  private static final Pattern PLACE = Pattern.compile("problem:(\\d+):(\\d+): ");

  private static final String FAULT =
      "The daemon failed, by a fault of its own. Its log has the details.";

  /** For the requests that are too malformed to reach a route. */
  private static final class Malformed extends ErrorHandler {
    @Override
    public boolean errorPageForMethod(String method) {
      return true;
    }

    @Override
    protected void generateResponse(
        Request request,
        Response response,
        int code,
        String message,
        Throwable cause,
        Callback done) {
      String text = code == 500 ? FAULT : "The request is not valid HTTP: " + message + ".";
      response.getHeaders().put(HttpHeader.CONTENT_TYPE, Json.TYPE);
      response.write(true, ByteBuffer.wrap(Json.bytes(Map.of("message", text))), done);
    }
  }

  private ErrorHandlers() {}

  static void install(JavalinConfig config) {
    config.jetty.modifyServer(server -> server.setErrorHandler(new Malformed()));
    config.routes.exception(InputException.class, ErrorHandlers::badInput);
    config.routes.exception(RequestRefusedException.class, ErrorHandlers::refusal);
    config.routes.exception(HttpResponseException.class, ErrorHandlers::http);
    config.routes.exception(
        StorageException.class,
        (failure, context) -> {
          LOG.warn("{}", failure.getMessage());
          send(context, HttpStatus.INSUFFICIENT_STORAGE, failure.getMessage());
        });
    config.routes.exception(
        NoSuchFileException.class,
        (missing, context) ->
            send(context, HttpStatus.NOT_FOUND, "The job's result is no longer on the disk."));
    config.routes.exception(
        Exception.class,
        (fault, context) -> {
          LOG.error("a request met a fault", fault);
          send(context, HttpStatus.INTERNAL_SERVER_ERROR, FAULT);
        });
    config.router.javaLangErrorHandler(
        (response, fault) -> {
          LOG.error("a request met a fault", fault);
          try {
            response.setContentType(Json.TYPE);
            response.getOutputStream().write(Json.bytes(Map.of("message", FAULT)));
          } catch (IOException gone) {
            LOG.debug("the client has left", gone);
          }
        });
  }

  private static void badInput(InputException wrong, Context context) {
    String message = String.valueOf(wrong.getMessage());
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("message", message));
    Matcher place = PLACE.matcher(message);
    if (place.lookingAt()) {
      fields.put("line", Integer.parseInt(place.group(1)));
      fields.put("column", Integer.parseInt(place.group(2)));
    }
    sendFields(context, HttpStatus.BAD_REQUEST, fields);
  }

  private static void refusal(RequestRefusedException refusal, Context context) {
    HttpStatus status =
        switch (refusal.kind()) {
          case NOT_FOUND -> HttpStatus.NOT_FOUND;
          case QUEUE_FULL -> HttpStatus.TOO_MANY_REQUESTS;
          case CLOSING -> HttpStatus.SERVICE_UNAVAILABLE;
        };
    if (status != HttpStatus.NOT_FOUND) {
      context.header("Retry-After", "2");
    }
    send(context, status, refusal.getMessage());
  }

  private static void http(HttpResponseException failure, Context context) {
    HttpStatus status = HttpStatus.forStatus(failure.getStatus());
    String route = Spelling.quote(context.method() + " " + context.path());
    switch (status) {
      case NOT_FOUND ->
          send(context, status, "There is no route " + route + ". See /openapi.json.");
      case METHOD_NOT_ALLOWED -> {
        String allowed = String.join(", ", failure.getDetails().values());
        context.header("Allow", allowed);
        send(context, status, "There is no route " + route + ". This path takes " + allowed + ".");
      }
      default -> {
        if (status == HttpStatus.UNAUTHORIZED && StaticRoutes.isAskedForByBrowser(context)) {
          StaticRoutes.signIn(context.status(status));
        } else {
          send(context, status, failure.getMessage());
        }
      }
    }
  }

  private static void send(Context context, HttpStatus status, @Nullable String message) {
    sendFields(context, status, Map.of("message", String.valueOf(message)));
  }

  private static void sendFields(Context context, HttpStatus status, Map<String, Object> fields) {
    if (!context.res().isCommitted()) {
      context.res().resetBuffer();
      try {
        RequestBodyReader.refuse(context.status(status).contentType(Json.TYPE), Json.bytes(fields));
      } catch (IOException gone) {
        LOG.debug("the client has left", gone);
      }
    }
  }
}
