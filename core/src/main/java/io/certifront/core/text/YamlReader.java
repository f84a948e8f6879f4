package io.certifront.core.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds a {@link Yaml} tree from SnakeYAML's events, refusing repeated keys and deep nesting. */
public final class YamlReader {
  private final SourceText source;
  private final Parser parser;
  private final Map<String, Anchor> anchors = new HashMap<>();

  /** The characters that the aliases so far would add if they were written out. */
  private long repeated;

  /** SnakeYAML counts code points. Their offsets in the text; empty where the two agree. */
  private final int[] offsets;

  /** A value that aliases may repeat, and its length with its own aliases written out. */
  private record Anchor(Yaml value, long length) {}

  private YamlReader(SourceText source) {
    this.source = source;
    String text = source.text();
    // One buffer for the whole text: refilling a small one is quadratic in a long scalar.
    LoadSettings settings =
        LoadSettings.builder()
            .setBufferSize(text.length() + 1)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    parser = new ParserImpl(settings, new StreamReader(settings, withoutTabs(text)));
    int codePoints = text.codePointCount(0, text.length());
    offsets = new int[codePoints == text.length() ? 0 : codePoints + 1];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = text.offsetByCodePoints(offsets[i - 1], 1);
    }
  }

  public static Yaml read(SourceText source) {
    YamlReader reader = new YamlReader(source);
    try {
      return reader.document();
    } catch (MarkedYamlEngineException fault) {
      int opened = fault.getContextMark().isPresent() ? reader.offset(fault.getContextMark()) : -1;
      throw YamlAdvice.explain(
          source, opened, reader.offset(fault.getProblemMark()), fault.getProblem());
    } catch (ReaderException fault) {
      int at = Math.max(0, source.text().indexOf(fault.getCodePoint()));
      throw source.error(
          at,
          at,
          String.format("the character U+%04X is not text. ", fault.getCodePoint())
              + "Save the file as plain text, in UTF-8.");
    } catch (YamlEngineException | IllegalArgumentException fault) {
      throw source.error(0, 0, "this is not valid YAML: " + fault.getMessage());
    }
  }

  private Yaml document() {
    parser.next();
    if (parser.next().getEventId() == Event.ID.StreamEnd) {
      return new Yaml.Scalar(source, 0, 0, "", false);
    }
    Yaml root = value(0, false);
    parser.next();
    while (parser.next().getEventId() != Event.ID.StreamEnd) {
      Yaml more = value(0, false);
      if (!more.isBlank()) {
        throw more.error("a second YAML document begins here. Keep one problem to a file.");
      }
      parser.next();
    }
    return root;
  }

  private Yaml value(int depth, boolean inBrackets) {
    ReaderThread.throwIfAbandoned();
    Event event = parser.next();
    int start = offset(event.getStartMark());
    int end = offset(event.getEndMark());
    if (event instanceof AliasEvent alias) {
      Anchor target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw source.error(start, end, "a value cannot begin with '*'. Is an operand missing?");
      }
      repeated += target.length();
      if (source.text().length() + repeated > SizeLimits.FILE_BYTES) {
        throw source.error(
            start, end, "with its aliases written out, the file is over the limit of 16 MB.");
      }
      return target.value();
    }
    long repeatedBefore = repeated;
    if (depth > SizeLimits.NESTING) {
      throw source.error(
          start, end, "lists nest past the limit of " + SizeLimits.NESTING + " deep.");
    }
    Yaml value;
    if (event instanceof ScalarEvent scalar) {
      // YAML would drop the first word of "!x + y" as a tag.
      if (scalar.getTag().isPresent() && !scalar.getTag().get().startsWith("tag:yaml.org")) {
        throw source.error(start, start + 1, "a value cannot begin with '!'. Remove it.");
      }
      value =
          new Yaml.Scalar(
              source, start, end, encodable(scalar.getValue()), inBrackets && scalar.isPlain());
    } else {
      boolean flow = ((CollectionStartEvent) event).isFlow();
      value =
          event.getEventId() == Event.ID.MappingStart
              ? mapping(start, depth + 1, flow)
              : sequence(start, depth + 1, flow);
    }
    if (((NodeEvent) event).getAnchor().isPresent()) {
      anchors.put(
          ((NodeEvent) event).getAnchor().get().getValue(),
          new Anchor(value, value.end() - start + repeated - repeatedBefore));
    }
    return value;
  }

  private Yaml sequence(int start, int depth, boolean flow) {
    List<Yaml> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(depth, flow));
    }
    return new Yaml.Sequence(source, start, offset(parser.next().getEndMark()), items);
  }

  private Yaml mapping(int start, int depth, boolean flow) {
    List<Yaml.Entry> entries = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Yaml.Scalar key = value(depth, flow).scalar("a name before the colon");
      if (!keys.add(key.text())) {
        throw key.error(Spelling.quote(key.text()) + " is repeated. Remove or rename one.");
      }
      entries.add(new Yaml.Entry(key, value(depth, flow)));
    }
    return new Yaml.Mapping(source, start, offset(parser.next().getEndMark()), entries);
  }

  /**
   * The text with a space for each tab but those that indent a key or an item, which YAML forbids.
   * SnakeYAML refuses most others too. Offsets stay the same.
   */
  private static String withoutTabs(String text) {
    if (text.indexOf('\t') < 0) {
      return text;
    }
    StringJoiner lines = new StringJoiner("\n");
    for (String line : text.split("\n", -1)) {
      String content = line.stripLeading();
      String indent = line.substring(0, line.length() - content.length());
      content = content.replace('\t', ' ');
      boolean empty = content.isEmpty() || content.startsWith("#");
      boolean continues =
          indent.startsWith(" ") && !content.contains(":") && !content.startsWith("- ");
      lines.add((empty || continues ? indent.replace('\t', ' ') : indent) + content);
    }
    return lines.toString();
  }

  /** An escape can spell half of a surrogate pair, which no file could hold. */
  private static String encodable(String text) {
    return text.chars().anyMatch(c -> Character.isSurrogate((char) c))
        ? text.replaceAll("\\p{Cs}", "\uFFFD")
        : text;
  }

  private int offset(Optional<Mark> mark) {
    int index = mark.isPresent() ? mark.get().getIndex() : 0;
    return offsets.length == 0 ? index : offsets[Math.min(index, offsets.length - 1)];
  }
}
