// The root of the movie: a Royale Application, which starts as its framework starts it.
package {
  import org.apache.royale.core.Application;

  public class FrameworkMovie extends Application {
    public function FrameworkMovie() {
      addEventListener("applicationComplete", function(event:*):void { Framework.main(); });
    }
  }
}
