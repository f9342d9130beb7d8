package dev.cairn.avm2.library.display;

import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.library.system.DomainObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** The LoaderInfo of the one movie, which was not loaded from a URL. */
public class LoaderInfo extends Dispatcher {
  private final ScriptObject parameters;

  public LoaderInfo(Traits traits) {
    super(traits);
    parameters = traits.avm.newObject();
  }

  public static Definition defineLoaderInfo() {
    return Definition.ofClass("flash.display", "LoaderInfo", LoaderInfo.class)
        .extending("EventDispatcher")
        .instances(LoaderInfo.class)
        .members(
            """
            @init() -> refuse
            get applicationDomain():ApplicationDomain
            get content():DisplayObject
            get parameters():Object
            get swfVersion():uint
            get url():String
            get loaderURL():String -> getUrl
            """);
  }

  public final void refuse() {
    throw Errors.argumentError(2012, "LoaderInfo$");
  }

  public final DomainObject getApplicationDomain() {
    return DomainObject.getCurrentDomain(avm());
  }

  public final @Nullable DisplayObject getContent() {
    return Player.of(avm()).root;
  }

  public final ScriptObject getParameters() {
    return parameters;
  }

  public final int getSwfVersion() {
    return avm().swfVersion;
  }

  public final String getUrl() {
    return "file:///movie.swf";
  }
}
