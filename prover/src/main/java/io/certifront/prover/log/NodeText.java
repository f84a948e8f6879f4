package io.certifront.prover.log;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.problem.Node;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The words of a certificate for nodes, names and numbers. */
public final class NodeText {
  private NodeText() {}

  /** Appends the line that defines a node. */
  public static void append(StringBuilder out, int number, Node node) {
    out.append(number);
    if (node instanceof Node.Variable variable) {
      out.append(" variable ").append(name(variable.name()));
      out.append(variable.integer() ? " integer " : " real ");
      out.append(variable.lower()).append(' ').append(variable.upper());
      for (Constant value : variable.catalogue()) {
        out.append(' ').append(value);
      }
    } else if (node instanceof Node.Sum sum) {
      out.append(" = sum ").append(sum.constant());
      for (int k = 0; k < sum.operands().length; k++) {
        out.append(' ').append(sum.coefficients()[k]).append(' ').append(sum.operands()[k]);
      }
    } else if (node instanceof Node.Function f) {
      out.append(" = apply ").append(f.argument()).append(' ').append(f.function());
    } else if (node instanceof Node.Operation op) {
      out.append(" = ").append(op.operator());
      out.append(' ').append(op.left()).append(' ').append(op.right());
    }
    out.append('\n');
  }

  /** A name as one word, in which no character can move a terminal's cursor. */
  public static String name(String name) {
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      int c = name.codePointAt(i);
      String text = Character.toString(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c);
      if (c == '%' || c == '+' || Character.isSpaceChar(c) || Character.isISOControl(c)) {
        word.append(
            HexFormat.of().withPrefix("%").formatHex(text.getBytes(StandardCharsets.UTF_8)));
      } else {
        word.append(text);
      }
    }
    return word.isEmpty() ? "_" : word.toString();
  }
}
