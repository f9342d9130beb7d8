import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Instance;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.core.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Uses the rules in Dice.abc from Java. The argument is the path of that file. */
public final class PlayDice {
  private PlayDice() {}

  public static void main(String[] args) throws IOException {
    Avm2Program rules = Avm2Program.load(Path.of(args[0]));
    Avm2Host host = Avm2Host.builder().trace(System.out::println).build();
    Avm2Instance game = rules.instantiate(host, Limits.DEFAULT.withTimeout(Duration.ofSeconds(10)));

    Avm2Object blue = game.construct("Dice", "Blue");
    blue.invoke("play", List.of(4, 4, 4, 4, 4));
    try {
      blue.invoke("play", List.of(1, 2));
    } catch (Avm2Exception refused) {
      System.out.println(refused.getMessage());
    }
    System.out.println("total: " + blue.get("total"));
  }
}
