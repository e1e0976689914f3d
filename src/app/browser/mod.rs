//! The page's dealings with the browser: address, storage, workers, keys and files.

pub mod address;
pub mod answers;
mod channel;
pub mod drafts;
pub mod files;
pub mod globals;
pub mod input;
pub mod jobs;
pub mod platform;
pub mod workers;
