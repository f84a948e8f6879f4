package io.certifront.core.minibex;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.InputException;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Whatever is done to a file, it compiles or is refused with a place: nothing else is thrown. */
class FuzzTest {
  private static final List<String> WORDS =
      List.of(
          """
          constants n = 2 ; d in [ - 1 , oo ] ; A [ n ] [ 2 ] = ( ( 1 , 2 ) ; ( 0.5 , pi ) ) ;
          function f ( a , b [ 2 ] ) t = b ' * b ; return max ( a , t ) ^ 2 ; end
          variables x [ n ] in d ; y in [ 0.1 , 1.e3 ] , z ;
          minimize f ( y , x ) + sum ( i = 1 : n , x ( i ) / ln ( y ) ) ;
          constraints for i = 1 : n ; s = x [ i - 1 ] ; s * z in [ 0 , 1 ] ; end
          A * x <= A ( : , 1 ) ; integer ( z ) ; - x ( 1 : 2 ) = ( y ; atanh ( z ) ) end
          """
              .split("\\s+"));

  private static final List<String> STRANGERS =
      List.of("0", "1e308", "oo", "/*", "//", "<", "#", "²", "\0", "\uD835", "𝑥", "ⸯ", ".", "\n");

  @Test
  void aDamagedFileIsReadOrRefusedWithAPlace() {
    SplittableRandom random = new SplittableRandom(1);
    int read = 0;
    for (int round = 0; round < 2_000; round++) {
      String text = damaged(random);
      try {
        CompiledProblem problem =
            new CompiledProblem(MinibexReader.read(SourceText.of("file", text), Map.of()), 0);
        assertThat(problem.variables).allMatch(x -> x.outerLo() <= x.outerHi());
        read++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).as(text).matches("(?s)file:\\d+:\\d+: .+\\^");
      } catch (RuntimeException fault) {
        throw new AssertionError(text, fault);
      }
    }
    assertThat(read).as("files that stayed valid").isBetween(40, 1_000);
  }

  private static String damaged(SplittableRandom random) {
    List<String> words = new ArrayList<>(WORDS);
    for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
      List<String> pool = random.nextInt(5) == 0 ? STRANGERS : WORDS;
      String word = pool.get(random.nextInt(pool.size()));
      int at = random.nextInt(words.size());
      switch (random.nextInt(10)) {
        case 0 -> words.subList(at + 1, words.size()).clear();
        case 1, 2 -> words.set(at, "");
        case 3, 4 -> words.add(at, word);
        default -> words.set(at, word);
      }
    }
    return String.join(" ", words);
  }
}
