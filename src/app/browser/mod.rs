//! The page's dealings with the browser: address, storage, workers, keys and files.

pub mod address;
mod dispatch;
pub mod files;
pub mod globals;
mod host;
pub mod input;
pub mod platform;
pub mod storage;

pub use dispatch::{Dispatch, use_dispatch};
