using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using WebApp.Profiles;

namespace WebApp.Data;

/// <summary>The database: Identity's tables, and one of ours.</summary>
public class ApplicationDbContext(DbContextOptions<ApplicationDbContext> options) : IdentityDbContext(options)
{
    public DbSet<Profile> Profiles => Set<Profile>();
}
