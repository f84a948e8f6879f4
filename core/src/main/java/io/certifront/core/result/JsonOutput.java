package io.certifront.core.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import io.certifront.core.api.Range;
import io.certifront.core.text.Yaml;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Streams one JSON object, with a line for each of its fields and for each row of their lists. */
public final class JsonOutput implements AutoCloseable {
  private final JsonGenerator json;

  private static final class LinePerRow extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(json.getOutputContext().getNestingDepth() == 1 ? ",\n " : ",");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(json.getOutputContext().getNestingDepth() == 2 ? ",\n  " : ",");
    }
  }

  public JsonOutput(Writer out) throws IOException {
    json =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .createGenerator(out)
            .setPrettyPrinter(new LinePerRow());
    json.writeStartObject();
  }

  /** Writes text, numbers, ranges and YAML, and maps and lists of them. Infinities become text. */
  public void field(String name, Object value) throws IOException {
    json.writeFieldName(name);
    write(value);
  }

  /** Writes a list whose rows are made one at a time, so that a long one takes no memory. */
  public <T> void field(String name, List<T> items, Function<T, Object> row) throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      write(row.apply(item));
    }
    json.writeEndArray();
  }

  @Override
  public void close() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }

  private void write(Object value) throws IOException {
    if (value instanceof double[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Range range) {
      write(new double[] {range.low(), range.high()});
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(entry.getKey().toString(), entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item);
      }
      json.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      if (optional.isPresent()) {
        write(optional.get());
      } else {
        json.writeNull();
      }
    } else if (value instanceof Yaml yaml) {
      write(yaml instanceof Yaml.Sequence list ? list.items() : yaml.scalar("text").text());
    } else {
      json.writeObject(value);
    }
  }
}
