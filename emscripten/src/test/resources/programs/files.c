// System calls on files and directories under /tmp.
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/time.h>
#include <sys/utsname.h>
#include <unistd.h>
#define T(x)                                                       \
  do {                                                             \
    errno = 0;                                                     \
    long long r = (long long)(x);                                  \
    printf("%s = %lld %s\n", #x, r, r < 0 ? strerror(errno) : ""); \
  } while (0)
int main() {
  struct stat s;
  char b[300];
  T(chdir("/tmp"));
  T(mkdir("d", 0755));
  T(mkdir("d", 0755));
  T(chdir("d"));
  puts(getcwd(b, 300));
  T(getcwd(b, 2) ? 0 : -1);
  int f;
  T(f = open("a", O_RDWR | O_CREAT | O_EXCL, 0644));
  T(open("a", O_RDWR | O_CREAT | O_EXCL, 0644));
  T(write(f, "hello world", 11));
  T(lseek(f, 6, SEEK_SET));
  T(read(f, b, 100));
  T(pwrite(f, "J", 1, 0));
  T(pread(f, b, 5, 0));
  printf("%.5s\n", b);
  T(fstat(f, &s));
  printf("%lld %d %o\n", (long long)s.st_size, S_ISREG(s.st_mode), s.st_mode & 0600);
  T(ftruncate(f, 5));
  T(stat("a", &s));
  T(s.st_size);
  T(ftruncate(f, 9000));
  T(lseek(f, 0, SEEK_END));
  T(lseek(f, -1, SEEK_SET));
  T(fsync(f));
  T(fdatasync(f));
  T(truncate("a", 11));
  T(posix_fallocate(f, 0, 20));
  T(lseek(f, 0, SEEK_END));
  T(fcntl(f, F_GETFL) & O_ACCMODE);
  T(isatty(f));
  T(flock(f, LOCK_EX));
  int g;
  T(g = dup(f));
  T(dup2(f, 20));
  T(fcntl(f, F_DUPFD, 30));
  T(close(g));
  T(close(g));
  T(close(20));
  T(close(30));
  char* m = mmap(0, 11, PROT_READ | PROT_WRITE, MAP_SHARED, f, 0);
  T(m != MAP_FAILED);
  printf("%.5s\n", m);
  m[1] = 'E';
  T(msync(m, 11, MS_SYNC));
  m[2] = 'L';
  T(munmap(m, 11));
  T(pread(f, b, 5, 0));
  printf("%.5s\n", b);
  m = mmap(0, 100000, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  T(m[9999]);
  T(munmap(m, 100000));
  T(close(f));
  T(symlink("a", "l"));
  T(readlink("l", b, 100) > 0);
  T(lstat("l", &s));
  T(S_ISLNK(s.st_mode));
  T(stat("l", &s));
  T(s.st_size);
  puts(realpath("../d/./l", b));
  T(readlink("a", b, 10));
  T(rename("a", "b"));
  T(access("a", F_OK));
  T(access("b", R_OK | W_OK));
  T(open(".", O_WRONLY));
  T(rmdir("b"));
  T(rmdir("../d/zz"));
  T(mkdir("e/", 0777));
  T(unlink("e"));
  struct timeval tv[2] = {{1000000000, 0}, {1000000000, 0}};
  T(utimes("b", tv));
  stat("b", &s);
  T(s.st_mtime);
  T(chmod("b", 0600));
  stat("b", &s);
  printf("%o\n", s.st_mode);
  struct dirent** l;
  int n = scandir(".", &l, 0, alphasort);
  for (int i = 0; i < n; i++) printf("%s %d\n", l[i]->d_name, l[i]->d_type);
  DIR* d = opendir(".");
  n = 0;
  while (readdir(d)) n++;
  rewinddir(d);
  while (readdir(d)) n++;
  T(n);
  T(fstatat(dirfd(d), "b", &s, 0));
  T(f = openat(dirfd(d), "b", O_RDONLY));
  T(write(f, "x", 1));
  close(f);
  closedir(d);
  FILE* o = fopen("t.txt", "w");
  fprintf(o, "one\n");
  fclose(o);
  o = fopen("t.txt", "a");
  fprintf(o, "two\n");
  T(ftell(o));
  fclose(o);
  o = fopen("t.txt", "r");
  while (fgets(b, 100, o)) printf("%s", b);
  fclose(o);
  o = tmpfile();
  T(o != 0);
  fputs("temp", o);
  rewind(o);
  puts(fgets(b, 100, o));
  fclose(o);
  char t[] = "/tmp/xXXXXXX";
  T(f = mkstemp(t));
  close(f);
  T(unlink(t));
  int p[2];
  T(pipe(p));
  T(write(p[1], "pipe", 4));
  struct pollfd pf = {p[0], POLLIN};
  T(poll(&pf, 1, 0));
  fd_set fs;
  FD_ZERO(&fs);
  FD_SET(p[0], &fs);
  struct timeval z = {0, 0};
  T(select(p[0] + 1, &fs, 0, 0, &z));
  T(read(p[0], b, 100));
  close(p[0]);
  close(p[1]);
  T(f = open("/dev/null", O_WRONLY));
  T(write(f, "abc", 3));
  close(f);
  T(f = open("/dev/urandom", O_RDONLY));
  T(read(f, b, 16));
  close(f);
  T(getentropy(b, 8));
  struct statvfs v;
  T(statvfs(".", &v));
  T(getuid());
  T(getpid());
  T(sysconf(_SC_PAGESIZE));
  T(stat("/", &s));
  T(S_ISDIR(s.st_mode));
  T(remove("l"));
  T(remove("b"));
  T(remove("e"));
  T(chdir(".."));
  T(rmdir("d"));
  T(remove("d/t.txt"));
  T(rmdir("d"));
  fflush(stdout);
  o = fopen("/dev/stdout", "w");
  fputs("via dev\n", o);
  fclose(o);
}
