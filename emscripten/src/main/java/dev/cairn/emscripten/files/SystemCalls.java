package dev.cairn.emscripten.files;

import dev.cairn.core.files.Errno;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** The way from each system call to its code. A failure is returned as a negative errno. */
public final class SystemCalls implements Family {
  public static final String FORMS =
      """
      __syscall_open iiii
      __syscall_openat iiiii
      __syscall_stat64 iii
      __syscall_lstat64 iii
      __syscall_fstat64 iii
      __syscall_fstatat64 iiiii
      __syscall_newfstatat iiiii
      __syscall_statfs64 iiii
      __syscall_fstatfs64 iiii
      __syscall_access iii
      __syscall_faccessat iiiii
      __syscall_mkdir iii
      __syscall_mkdirat iiii
      __syscall_mknod iiii
      __syscall_mknodat iiiii
      __syscall_rmdir ii
      __syscall_unlink ii
      __syscall_unlinkat iiii
      __syscall_rename iii
      __syscall_renameat iiiii
      __syscall_link iii
      __syscall_linkat iiiiii
      __syscall_symlink iii
      __syscall_symlinkat iiii
      __syscall_readlink iiii
      __syscall_readlinkat iiiii
      __syscall_chmod iii
      __syscall_fchmod iii
      __syscall_fchmodat iiiii iiii
      __syscall_fchmodat2 iiiii
      __syscall_chown32 iiii
      __syscall_lchown32 iiii
      __syscall_fchown32 iiii
      __syscall_fchownat iiiiii
      __syscall_utimensat iiiii
      __syscall_truncate64 iij
      __syscall_ftruncate64 iij
      __syscall_fallocate iiijj
      __syscall_fadvise64 *
      __syscall_fadvise64_64 *
      __syscall_fdatasync ii
      __syscall_chdir ii
      __syscall_fchdir ii
      __syscall_getcwd iii
      __syscall_getdents64 iiii
      __syscall_dup ii
      __syscall_dup2 iii
      __syscall_dup3 iiii
      __syscall_pipe ii
      __syscall_pipe2 iii
      __syscall_fcntl64 iiii
      __syscall_ioctl iiii
      __syscall_poll iiii
      __syscall__newselect iiiiii
      __syscall_getuid32 i
      __syscall_geteuid32 i
      __syscall_getgid32 i
      __syscall_getegid32 i
      __syscall_socket *
      __syscall_socketpair *
      __syscall_accept4 *
      __syscall_bind *
      __syscall_connect *
      __syscall_listen *
      __syscall_shutdown *
      __syscall_getpeername *
      __syscall_getsockname *
      __syscall_getsockopt *
      __syscall_setsockopt *
      __syscall_recvfrom *
      __syscall_recvmsg *
      __syscall_sendmsg *
      __syscall_sendto *
      _mmap_js iiiiiii iiiiiiii iiiiijii
      _munmap_js iiiiiii viiiiii iiiiiij
      _msync_js iiiii iiiiiii iiiiiij
      __map_file iii
      _emscripten_fs_load_embedded_files vi
      """;

  private static final long HERE = Tree.AT_CURRENT_DIRECTORY;
  private static final int AT_SYMLINK_NOFOLLOW = 0x100;
  private static final int AT_REMOVEDIR = 0x200;
  private static final int AT_SYMLINK_FOLLOW = 0x400;

  private final Guest guest;
  private final Tree tree;
  private final PathCalls paths;
  private final DescriptorCalls descriptors;
  private final Mappings mappings;

  public SystemCalls(Guest guest, Tree tree) {
    this.guest = guest;
    this.tree = tree;
    paths = new PathCalls(guest, tree);
    descriptors = new DescriptorCalls(guest);
    mappings = new Mappings(guest, tree);
  }

  @Override
  public long call(String name, long[] a) {
    try {
      return withResult(name, a);
    } catch (IOException e) {
      // An interrupt shows as a closed channel.
      guest.charge(0);
      Errno errno = Errno.of(e);
      return -(errno == Errno.NOTCAPABLE ? Errno.ACCES : errno).code;
    }
  }

  private long withResult(String name, long[] a) throws IOException {
    return switch (name) {
      case "__syscall_open" -> paths.open(tree.path(a[0]), (int) a[1], a[2]);
      case "__syscall_openat" -> paths.open(tree.path(a[0], a[1]), (int) a[2], a[3]);
      case "__syscall_readlink" -> paths.readLink(tree.path(a[0]), a[1], a[2]);
      case "__syscall_readlinkat" -> paths.readLink(tree.path(a[0], a[1]), a[2], a[3]);
      case "__syscall_getcwd" -> paths.currentDirectory(a[0], a[1]);
      case "__syscall_getdents64" -> descriptors.readDirectory(tree, a[0], a[1], a[2]);
      case "__syscall_dup" -> descriptors.duplicate(a[0], 0);
      case "__syscall_dup2" -> descriptors.duplicateAs(a[0], (int) a[1]);
      case "__syscall_dup3" ->
          a[0] == a[1] ? -Errno.INVAL.code : descriptors.duplicateAs(a[0], (int) a[1]);
      case "__syscall_fcntl64" -> descriptors.control(a[0], (int) a[1], a[2]);
      case "__syscall_ioctl" -> descriptors.controlDevice(a[0], (int) a[1], a[2]);
      case "__syscall_poll" -> new Readiness(guest).poll(a[0], a[1], (int) a[2]);
      case "__syscall__newselect" -> new Readiness(guest).select(a);
      case "_mmap_js" -> mappings.map(a);
      case "__map_file" -> -1;
      case "__syscall_getuid32",
          "__syscall_geteuid32",
          "__syscall_getgid32",
          "__syscall_getegid32",
          "__syscall_fadvise64",
          "__syscall_fadvise64_64" ->
          0;
      case "__syscall_socket", "__syscall_socketpair" -> -Errno.ACCES.code;
      case "__syscall_accept4",
          "__syscall_bind",
          "__syscall_connect",
          "__syscall_listen",
          "__syscall_shutdown",
          "__syscall_getpeername",
          "__syscall_getsockname",
          "__syscall_getsockopt",
          "__syscall_setsockopt",
          "__syscall_recvfrom",
          "__syscall_recvmsg",
          "__syscall_sendmsg",
          "__syscall_sendto" ->
          -Errno.NOTSOCK.code;
      default -> {
        withoutResult(name, a);
        yield 0;
      }
    };
  }

  private void withoutResult(String name, long[] a) throws IOException {
    switch (name) {
      case "__syscall_stat64" -> paths.stat(HERE, a[0], a[1], 0);
      case "__syscall_lstat64" -> paths.stat(HERE, a[0], a[1], AT_SYMLINK_NOFOLLOW);
      case "__syscall_fstatat64", "__syscall_newfstatat" -> paths.stat(a[0], a[1], a[2], a[3]);
      case "__syscall_fstat64" -> Structs.writeStat(guest, a[1], descriptors.get(a[0]).stat());
      case "__syscall_statfs64" -> {
        tree.stat(tree.path(a[0]), true);
        Structs.writeVolume(guest, a[2]);
      }
      case "__syscall_fstatfs64" -> {
        descriptors.get(a[0]);
        Structs.writeVolume(guest, a[2]);
      }
      case "__syscall_access" -> paths.access(tree.path(a[0]), a[1]);
      case "__syscall_faccessat" -> paths.access(tree.path(a[0], a[1]), a[2]);
      case "__syscall_mkdir" -> paths.makeDirectory(tree.path(a[0]), a[1]);
      case "__syscall_mkdirat" -> paths.makeDirectory(tree.path(a[0], a[1]), a[2]);
      case "__syscall_mknod" -> paths.makeNode(tree.path(a[0]), a[1]);
      case "__syscall_mknodat" -> paths.makeNode(tree.path(a[0], a[1]), a[2]);
      case "__syscall_rmdir" -> paths.remove(tree.entry(HERE, a[0]), true);
      case "__syscall_unlink" -> paths.remove(tree.path(a[0]), false);
      case "__syscall_unlinkat" -> paths.remove(tree.entry(a[0], a[1]), (a[2] & AT_REMOVEDIR) != 0);
      case "__syscall_rename" -> paths.rename(tree.entry(HERE, a[0]), tree.entry(HERE, a[1]));
      case "__syscall_renameat" -> paths.rename(tree.entry(a[0], a[1]), tree.entry(a[2], a[3]));
      case "__syscall_link" -> paths.link(tree.path(a[0]), tree.path(a[1]), false);
      case "__syscall_linkat" ->
          paths.link(tree.path(a[0], a[1]), tree.path(a[2], a[3]), (a[4] & AT_SYMLINK_FOLLOW) != 0);
      case "__syscall_symlink" -> paths.symlink(tree.text(a[0]), tree.path(a[1]));
      case "__syscall_symlinkat" -> paths.symlink(tree.text(a[0]), tree.path(a[1], a[2]));
      case "__syscall_chmod" -> paths.setMode(tree.path(a[0]), a[1]);
      case "__syscall_fchmodat", "__syscall_fchmodat2" ->
          paths.setMode(tree.path(a[0], a[1]), a[2]);
      case "__syscall_fchmod" -> descriptors.get(a[0]).setPermissions((int) a[1]);
      // A guest sees itself as the owner of all that it can reach, and changes no owner.
      case "__syscall_chown32", "__syscall_lchown32" -> tree.stat(tree.path(a[0]), false);
      case "__syscall_fchownat" -> tree.stat(tree.path(a[0], a[1]), false);
      case "__syscall_fchown32" -> descriptors.get(a[0]);
      case "__syscall_utimensat" -> paths.setTimes(a[0], a[1], a[2], a[3]);
      case "__syscall_truncate64" -> paths.truncate(tree.path(a[0]), a[1]);
      case "__syscall_ftruncate64" -> descriptors.get(a[0]).resize(a[1]);
      case "__syscall_fallocate" -> descriptors.allocate(a[0], a[1], a[2], a[3]);
      case "__syscall_fdatasync" -> descriptors.get(a[0]).sync(false);
      case "__syscall_chdir" -> tree.changeTo(tree.path(a[0]));
      case "__syscall_fchdir" -> tree.changeTo(tree.pathOf(a[0]));
      case "__syscall_pipe", "__syscall_pipe2" -> descriptors.pipe(tree.shared.pipeRoom, a[0]);
      case "_munmap_js" -> mappings.unmap(a[0]);
      case "_msync_js" -> mappings.writeBack(a[0], a[1]);
      case "_emscripten_fs_load_embedded_files" -> tree.embed(a[0]);
      default -> throw Family.unlisted(name);
    }
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    mappings.requireNone();
    tree.save(out);
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    mappings.clear();
    tree.restore(in);
  }
}
