package dev.cairn.avm2.library.system;

import dev.cairn.avm2.library.core.ErrorClass;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ErrorObject;
import dev.cairn.avm2.runtime.Errors;
import org.jspecify.annotations.Nullable;

/** The classes that describe the player, which is always the same, and {@code getTimer}. */
public final class SystemClasses {
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final int NEWEST_PLAYER = 32;

  /** When a machine first asked for the time. */
  private record Start(long nanos) {}

  private SystemClasses() {}

  public static Definition defineCapabilities() {
    return Definition.ofClass("flash.system", "Capabilities", SystemClasses.class)
        .isFinal()
        .members(
            """
            @construct() -> refuse
            static const isDebugger:Boolean = true
            static const playerType:String = "StandAlone"
            static const manufacturer:String = "Cairn"
            static const os:String = "Linux"
            static const cpuArchitecture:String = "x86"
            static const language:String = "en"
            static const screenColor:String = "color"
            static const screenDPI:Number = 72
            static const screenResolutionX:Number = 0
            static const screenResolutionY:Number = 0
            static const pixelAspectRatio:Number = 1
            static const touchscreenType:String = "none"
            static const avHardwareDisable:Boolean = true
            static const localFileReadDisable:Boolean = true
            static const hasAccessibility:Boolean = false
            static const hasAudio:Boolean = false
            static const hasIME:Boolean = false
            static const hasMP3:Boolean = false
            static const hasPrinting:Boolean = false
            static const hasTLS:Boolean = false
            """)
        .members("static const version:String = \"LNX " + NEWEST_PLAYER + ",0,0,0\"");
  }

  public static Definition defineSystem() {
    return Definition.ofClass("flash.system", "System", SystemClasses.class)
        .isFinal()
        .members(
            """
            @construct() -> refuse
            static const totalMemory:uint = 0
            static const totalMemoryNumber:Number = 0
            static const freeMemory:Number = 0
            static const privateMemory:Number = 0
            static var useCodePage:Boolean = false
            static gc(...hints):void -> ignore
            static pauseForGCIfCollectionImminent(...hints):void -> ignore
            static disposeXML(...hints):void -> ignore
            static exit(code:uint):void
            """);
  }

  /** Movies call this as they start. There is no other movie to give access to. */
  public static Definition defineSecurity() {
    return Definition.ofClass("flash.system", "Security", SystemClasses.class)
        .isFinal()
        .members(
            """
            @construct() -> refuse
            static const sandboxType:String = "remote"
            static allowDomain(...domains):void -> ignore
            static allowInsecureDomain(...domains):void -> ignore
            """);
  }

  /** There is no browser, which a movie finds out by asking. */
  public static Definition defineExternalInterface() {
    return Definition.ofClass("flash.external", "ExternalInterface", SystemClasses.class)
        .isFinal()
        .members("@construct() -> refuse\nstatic const available:Boolean = false");
  }

  public static Definition defineTimer() {
    return Definition.ofPackage("flash.utils", SystemClasses.class).members("getTimer():int");
  }

  /** A class of {@code flash.errors}. As in the player, its instances are named "Error". */
  public static Definition defineError(String name, String base) {
    return Definition.ofClass("flash.errors", name, SystemClasses.class)
        .extending(base)
        .isDynamic()
        .members("@init(message:String = \"\", id:int = 0) -> initError")
        .members("proto var name = \"" + name + "\"");
  }

  public static void initError(ErrorObject self, @Nullable String message, int id) {
    ErrorClass.init(self, message, id);
  }

  public static Object refuse(ClassObject type) {
    throw Errors.argumentError(2012, type.traits.name);
  }

  /** For hints and permissions that mean nothing here. A guest may not make the host collect. */
  public static void ignore(@Nullable Object[] hints) {}

  public static void exit(int code) {
    throw Errors.of("SecurityError", 2017);
  }

  public static int getTimer(Avm avm) {
    Start start = avm.state(Start.class);
    if (start == null) {
      start = new Start(System.nanoTime());
      avm.setState(Start.class, start);
    }
    return (int) ((System.nanoTime() - start.nanos()) / NANOS_PER_MILLI);
  }
}
