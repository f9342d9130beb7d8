package dev.cairn.avm2.catalog;

import dev.cairn.avm2.library.Constants;
import dev.cairn.avm2.library.amf.Amf;
import dev.cairn.avm2.library.amf.AmfSettings;
import dev.cairn.avm2.library.amf.DynamicPropertyOutput;
import dev.cairn.avm2.library.bytes.ByteArrayClass;
import dev.cairn.avm2.library.display.Container;
import dev.cairn.avm2.library.display.DisplayObject;
import dev.cairn.avm2.library.display.GlowFilter;
import dev.cairn.avm2.library.display.Graphics;
import dev.cairn.avm2.library.display.LoaderInfo;
import dev.cairn.avm2.library.display.MovieClip;
import dev.cairn.avm2.library.display.Player;
import dev.cairn.avm2.library.display.Stage;
import dev.cairn.avm2.library.display.TextField;
import dev.cairn.avm2.library.display.TextFormat;
import dev.cairn.avm2.library.events.DetailedEvent;
import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.library.geom.ColorTransform;
import dev.cairn.avm2.library.geom.Matrix;
import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.library.geom.Vector3D;
import dev.cairn.avm2.library.keyed.DictionaryObject;
import dev.cairn.avm2.library.keyed.ProxyObject;
import dev.cairn.avm2.library.reflect.TypeFunctions;
import dev.cairn.avm2.library.standard.UrlVariables;
import dev.cairn.avm2.library.system.DomainObject;
import dev.cairn.avm2.library.system.SystemClasses;
import dev.cairn.avm2.library.xml.XmlClasses;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import org.jspecify.annotations.Nullable;

/** E4X and the {@code flash} packages. */
public final class FlashCatalog {
  private FlashCatalog() {}

  /** Makes the root of a movie, from a class that extends Sprite, and plays its first frame. */
  public static ScriptObject startRoot(ClassObject rootClass) {
    return Player.start(rootClass);
  }

  static @Nullable Definition find(String localName) {
    return switch (localName) {
      case "XML" -> XmlClasses.defineXml();
      case "XMLList" -> XmlClasses.defineList();
      case "isXMLName" -> XmlClasses.defineIsXmlName();

      case "ByteArray" -> ByteArrayClass.define(Amf.class);
      case "IDataInput" -> ByteArrayClass.defineInput();
      case "IDataOutput" -> ByteArrayClass.defineOutput();
      case "Endian" -> Constants.define("flash.utils", localName, "bigEndian littleEndian");
      case "CompressionAlgorithm" ->
          Constants.define("flash.utils", localName, "zlib deflate lzma");
      case "IExternalizable" -> AmfSettings.defineExternalizable();
      case "ObjectEncoding" -> AmfSettings.defineObjectEncoding();
      case "registerClassAlias", "getClassByAlias" -> AmfSettings.defineAliasFunctions();
      case "DynamicPropertyOutput" -> DynamicPropertyOutput.define();
      case "IDynamicPropertyOutput" -> DynamicPropertyOutput.defineOutputInterface();
      case "IDynamicPropertyWriter" -> DynamicPropertyOutput.defineWriterInterface();

      case "Dictionary" -> DictionaryObject.define();
      case "Proxy" -> ProxyObject.define();
      case "flash_proxy" -> ProxyObject.defineNamespace();

      case "describeType", "getQualifiedClassName", "getQualifiedSuperclassName" ->
          TypeFunctions.define();
      case "describeTypeJSON" -> TypeFunctions.defineJson();
      case "FLASH10_FLAGS",
          "HIDE_NSURI_METHODS",
          "HIDE_OBJECT",
          "INCLUDE_ACCESSORS",
          "INCLUDE_BASES",
          "INCLUDE_CONSTRUCTOR",
          "INCLUDE_INTERFACES",
          "INCLUDE_METADATA",
          "INCLUDE_METHODS",
          "INCLUDE_TRAITS",
          "INCLUDE_VARIABLES",
          "USE_ITRAITS" ->
          TypeFunctions.defineAvmplus();

      case "ApplicationDomain" -> DomainObject.define();
      case "getDefinitionByName" -> DomainObject.defineLookUp();
      case "Capabilities" -> SystemClasses.defineCapabilities();
      case "System" -> SystemClasses.defineSystem();
      case "Security" -> SystemClasses.defineSecurity();
      case "ExternalInterface" -> SystemClasses.defineExternalInterface();
      case "getTimer" -> SystemClasses.defineTimer();
      case "EOFError" -> SystemClasses.defineError(localName, "IOError");
      case "IllegalOperationError",
          "InvalidSWFError",
          "IOError",
          "MemoryError",
          "ScriptTimeoutError",
          "StackOverflowError" ->
          SystemClasses.defineError(localName, "Error");

      case "Event" -> EventObject.define();
      case "ErrorEvent",
          "FocusEvent",
          "IOErrorEvent",
          "KeyboardEvent",
          "MouseEvent",
          "ProgressEvent",
          "TextEvent" ->
          DetailedEvent.define(localName);
      case "EventPhase" -> EventObject.definePhases();
      case "EventDispatcher" -> Dispatcher.define();
      case "IEventDispatcher" -> Dispatcher.defineInterface();

      case "DisplayObject" -> DisplayObject.defineDisplayObject();
      case "InteractiveObject" -> DisplayObject.defineInteractive();
      case "Graphics" -> Graphics.define();
      case "Shape" -> DisplayObject.defineShape();
      case "DisplayObjectContainer" -> Container.defineContainer();
      case "Sprite" -> Container.defineSprite();
      case "MovieClip" -> MovieClip.defineMovieClip();
      case "LoaderInfo" -> LoaderInfo.defineLoaderInfo();
      case "Stage" -> Stage.defineStage();
      case "StageAlign" -> Stage.defineAlignments();
      case "StageScaleMode" ->
          Constants.define("flash.display", localName, "exactFit noBorder noScale showAll");
      case "StageQuality" ->
          Constants.define("flash.display", localName, "low medium high best")
              .members("static const HIGH_16X16_LINEAR:String = \"16x16linear\"");
      case "GlowFilter" -> GlowFilter.define();
      case "Point" -> Point.define();
      case "Rectangle" -> Rectangle.define();
      case "Matrix" -> Matrix.define();
      case "Vector3D" -> Vector3D.define();
      case "ColorTransform" -> ColorTransform.define();
      case "URLVariables" -> UrlVariables.define();
      case "TextField" -> TextField.defineTextField();
      case "TextFormat" -> TextFormat.define();
      case "TextFieldAutoSize" ->
          Constants.define("flash.text", localName, "none left center right");
      case "TextFieldType" -> Constants.define("flash.text", localName, "dynamic input");
      default -> null;
    };
  }
}
