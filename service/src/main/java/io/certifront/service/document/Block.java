package io.certifront.service.document;

import java.util.List;

/** A part of a document. It holds plain text only, which each form escapes in its own way. */
public sealed interface Block {
  /** A title at level 1, or a heading below it. */
  record Heading(int level, String text) implements Block {}

  /** A paragraph. */
  record Paragraph(String text) implements Block {}

  /** A list of points. */
  record Items(List<String> items) implements Block {}

  /** A table whose first column names its rows. */
  record Table(List<String> header, List<List<String>> rows) implements Block {}

  /** Text that keeps its lines and spaces. */
  record Listing(String text) implements Block {}

  /** A place that a page's script draws in. Markdown leaves it out. */
  record Figure(String id) implements Block {}

  /** Blocks that a page lays out together, by a class of its style sheet. */
  record Group(String style, List<Block> blocks) implements Block {}

  /** Detail that a page shows on request. */
  record Fold(String title, List<Block> blocks) implements Block {}
}
