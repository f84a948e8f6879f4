package io.certifront.service;

import io.certifront.core.api.Internal;
import io.certifront.service.cli.Main;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine.Model.OptionSpec;

/** Lists what programs and scripts depend on, one item to a line. */
final class Signatures {
  private Signatures() {}

  /** A type, its supertypes, its public members and its nested types, without internal ones. */
  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> lines = new TreeSet<>(List.of(type.toGenericString()));
    if (type.getSuperclass() != null) {
      lines.add(type.getName() + " extends " + type.getSuperclass().getName());
    }
    for (Type parent : type.getGenericInterfaces()) {
      lines.add(type.getName() + " implements " + parent.getTypeName());
    }
    for (Executable[] members :
        List.of(type.getDeclaredConstructors(), type.getDeclaredMethods())) {
      for (Executable member : members) {
        if (isPublicApi(member, member.getModifiers())) {
          // Callers are not affected when an interface's method gains or loses a body.
          lines.add(member.toGenericString().replaceFirst(" (abstract|default) ", " "));
        }
      }
    }
    for (Field field : type.getDeclaredFields()) {
      if (isPublicApi(field, field.getModifiers())) {
        lines.add(field.toGenericString());
      }
    }
    for (Class<?> nested : type.getDeclaredClasses()) {
      if (Modifier.isPublic(nested.getModifiers()) && !nested.isAnnotationPresent(Internal.class)) {
        lines.addAll(of(nested));
      }
    }
    return lines;
  }

  /** Each command with each name of its options, and with its number of arguments. */
  static SortedSet<String> ofCommands() {
    SortedSet<String> lines = new TreeSet<>();
    Main.commandLine()
        .getSubcommands()
        .forEach(
            (name, command) -> {
              lines.add(
                  name
                      + " ARGUMENT".repeat(command.getCommandSpec().positionalParameters().size()));
              for (OptionSpec option : command.getCommandSpec().options()) {
                for (String spelling : option.names()) {
                  lines.add(name + " " + spelling + (option.arity().min() > 0 ? "=" : ""));
                }
              }
            });
    return lines;
  }

  private static boolean isPublicApi(AccessibleObject member, int modifiers) {
    return Modifier.isPublic(modifiers) && !member.isAnnotationPresent(Internal.class);
  }
}
