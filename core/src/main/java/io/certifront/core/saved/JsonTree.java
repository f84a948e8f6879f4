package io.certifront.core.saved;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parses JSON into maps and lists. A list of numbers becomes an array, as results are large. */
final class JsonTree {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private JsonTree() {}

  static JsonValue parse(String file, InputStream in) throws IOException {
    try (JsonParser parser = FACTORY.createParser(in)) {
      if (!opensAnObject(parser)) {
        throw notAResult(file);
      }
      JsonValue root = new JsonValue(file, value(parser));
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "there is more after the result's end");
      }
      return root;
    } catch (JsonProcessingException fault) {
      JsonLocation at = fault.getLocation();
      String place = at == null ? file : file + ":" + at.getLineNr() + ":" + at.getColumnNr();
      String cause = String.valueOf(fault.getOriginalMessage()).split("[:(]", 2)[0].strip();
      throw new InputException(
          SourceText.printable(
              place
                  + ": this is not valid JSON ("
                  + cause
                  + "). The file is damaged or cut short: solve the problem again."));
    }
  }

  static InputException notAResult(String file) {
    return new InputException(
        file + ": this is not a result. Name a file that 'solve --output' wrote.");
  }

  private static boolean opensAnObject(JsonParser parser) throws IOException {
    try {
      return parser.nextToken() == JsonToken.START_OBJECT;
    } catch (JsonProcessingException notJson) {
      return false;
    }
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> array(parser);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_STRING -> parser.getText();
      default -> parser.currentToken();
    };
  }

  private static Object object(JsonParser parser) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>(8);
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      parser.nextToken();
      fields.put(name, value(parser));
    }
    return fields;
  }

  private static Object array(JsonParser parser) throws IOException {
    List<Object> items = new ArrayList<>();
    boolean numeric = true;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      numeric &= parser.currentToken().isNumeric();
      items.add(value(parser));
    }
    if (!numeric) {
      return items;
    }
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (Double) items.get(i);
    }
    return numbers;
  }
}
