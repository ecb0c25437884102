//! Gives a new file the owner, permissions, extended attributes and ACL of the file that it replaces.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use tempfile::{PathPersistError, TempPath};

use super::{Platform, cause};

/// A file, and its name if it has one yet.
pub(super) type FileAndName<'a> = (&'a File, Option<&'a Path>);

/// `new` must still be empty. On Windows this copies only the permissions, and [`move_over`] keeps the rest.
pub(super) fn inherit(new: FileAndName, old: &File, old_path: &Path, platform: Platform) -> io::Result<()> {
    let metadata = old.metadata()?;
    if let (Platform::MacOs, (file, Some(path))) = (platform, new) {
        // On macOS an ACL is not an extended attribute, but copying the file brings it along. A network share may
        // refuse.
        let _ = fs::copy(old_path, path);
        file.set_len(0)?;
    }
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but its group can often be kept.
        let _ = fchown(new.0, Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(new.0, None, Some(metadata.gid())));
        attributes::copy(old, new.0)?;
    }
    new.0
        .set_permissions(metadata.permissions())
        .or_else(|error| if platform.is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Puts a file in another's place. On Windows a rename would lose the other's ACL and data streams.
pub(super) fn move_over(new: TempPath, target: &Path) -> io::Result<()> {
    let had_old_file = cfg!(windows) && target.exists();
    #[cfg(windows)]
    if let (Some(old_name), Some(new_name)) = (target.to_str(), new.to_str()) {
        // The file was created with the temporary attribute, which it must not keep.
        let _ = winsafe::SetFileAttributes(new_name, winsafe::co::FILE_ATTRIBUTE::NORMAL);
        // However this fails, the new file is still under its own name, for the rename below.
        if winsafe::ReplaceFile(old_name, new_name, None, winsafe::co::REPLACEFILE::IGNORE_MERGE_ERRORS).is_ok() {
            return Ok(());
        }
    }
    new.persist(target).map_err(|failure| failed_move_error(failure, had_old_file && !target.exists()))
}

/// Windows can fail after it has removed the old file. The new one is then all that there is, and must stay.
fn failed_move_error(PathPersistError { error, mut path }: PathPersistError, is_old_file_lost: bool) -> io::Error {
    if !is_old_file_lost {
        return error;
    }
    path.disable_cleanup(true);
    io::Error::other(format!("{}; its new content is kept in {}", cause(&error), path.display()))
}

#[cfg(unix)]
mod attributes {
    use std::ffi::OsStr;

    use xattr::FileExt;

    use super::*;

    const LINUX_ACL: &str = "system.posix_acl_access";

    #[derive(Debug, PartialEq)]
    pub enum AttributeKind {
        /// Finder tags, comments and ACLs. It is better not to write the file than to lose them.
        User,
        /// Set by the system, like `com.apple.provenance`. Copying it may fail.
        System,
        /// Valid only for the old content, like the checksum in `security.ima`.
        Stale,
    }

    pub fn kind(name: &OsStr) -> AttributeKind {
        let starts_with =
            |prefixes: &[&str]| prefixes.iter().any(|prefix| name.as_encoded_bytes().starts_with(prefix.as_bytes()));
        if starts_with(&["security.ima", "security.evm", "security.capability", "com.apple.decmpfs"]) {
            AttributeKind::Stale
        } else if starts_with(&["user.", LINUX_ACL, "com.apple.metadata:", "com.apple.FinderInfo"]) {
            AttributeKind::User
        } else {
            AttributeKind::System
        }
    }

    pub fn copy(old: &File, new: &File) -> io::Result<()> {
        // A new file gets its folder's default ACL, which could let in people whom the old file kept out.
        let _ = new.remove_xattr(LINUX_ACL);
        // A file system that cannot list them has none.
        for name in old.list_xattr().into_iter().flatten().filter(|name| kind(name) != AttributeKind::Stale) {
            let copied =
                old.get_xattr(&name).and_then(|value| value.map_or(Ok(()), |value| new.set_xattr(&name, &value)));
            if let (Err(error), AttributeKind::User) = (copied, kind(&name)) {
                let cause = cause(&error);
                return Err(io::Error::other(format!("its attribute `{}` could not be kept: {cause}", name.display())));
            }
        }
        Ok(())
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::attributes::AttributeKind::{Stale, System, User};
    use super::attributes::kind;
    use super::*;

    #[test]
    fn finder_tags_must_be_kept_and_checksums_must_not() {
        let names = ["com.apple.metadata:_kMDItemUserTags", "user.xdg.tags", "com.apple.provenance", "security.ima"];
        assert_eq!(names.map(|name| kind(name.as_ref())), [User, User, System, Stale]);
    }

    #[test]
    fn a_failed_move_keeps_the_new_file_only_if_the_old_is_lost() {
        let folder = tempfile::tempdir().unwrap();
        for is_old_file_lost in [false, true] {
            let path = tempfile::NamedTempFile::new_in(&folder).unwrap().into_temp_path();
            let name = path.display().to_string();
            let error =
                failed_move_error(PathPersistError { error: io::Error::other("in use"), path }, is_old_file_lost);
            assert_eq!([Path::new(&name).exists(), error.to_string().contains(&name)], [is_old_file_lost; 2]);
        }
    }

    #[test]
    fn the_copy_on_macos_leaves_no_old_content() {
        let [old, new] = [(); 2].map(|()| tempfile::NamedTempFile::new().unwrap());
        fs::write(&old, "old content").unwrap();
        inherit((new.as_file(), Some(new.path())), old.as_file(), old.path(), Platform::MacOs).unwrap();
        io::Write::write_all(&mut new.as_file(), b"new").unwrap();
        assert_eq!(fs::read(&new).unwrap(), b"new");
    }
}
