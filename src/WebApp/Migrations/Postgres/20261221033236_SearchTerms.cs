using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace WebApp.Data.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class SearchTerms : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(name: "IX_Articles_Words", table: "Articles");
            migrationBuilder.DropColumn(name: "Words", table: "Articles");

            migrationBuilder.CreateTable(
                name: "SearchTexts",
                columns: table => new
                {
                    ArticleId = table.Column<int>(type: "integer", nullable: false),
                    TitleRank = table.Column<int>(type: "integer", nullable: false),
                    TitleTerms = table.Column<string>(type: "text", nullable: false),
                    AllTerms = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SearchTexts", x => x.ArticleId);
                    table.ForeignKey(
                        name: "FK_SearchTexts_Articles_ArticleId",
                        column: x => x.ArticleId,
                        principalTable: "Articles",
                        principalColumn: "Id",
                        onUpdate: ReferentialAction.Cascade,
                        onDelete: ReferentialAction.Cascade);
                });

            // SearchIndexSeeder fills SearchTexts before the site serves, and the triggers fill the index.
            migrationBuilder.Sql("""
                CREATE TABLE "SearchTerms" ("Place" bigint, "Term" text COLLATE "C", PRIMARY KEY ("Term", "Place"));

                -- It keeps its first plan, so it must choose the index even while the table is small.
                CREATE FUNCTION index_search_text() RETURNS trigger LANGUAGE plpgsql AS $$
                DECLARE
                    -- An edit keeps most of its words, and their rows are left alone.
                    is_edit boolean := old."ArticleId" = new."ArticleId";
                    old_terms text[] := string_to_array(old."AllTerms", ' ');
                    new_terms text[] := string_to_array(new."AllTerms", ' ');
                    removed text[] := ARRAY(SELECT unnest(old_terms) EXCEPT SELECT unnest(new_terms) WHERE is_edit);
                    added text[] := ARRAY(SELECT unnest(new_terms) EXCEPT SELECT unnest(old_terms) WHERE is_edit);
                BEGIN
                    IF TG_OP <> 'INSERT' THEN
                        DELETE FROM "SearchTerms"
                        WHERE "Term" = ANY (removed) AND "Place" = old."ArticleId";
                        DELETE FROM "SearchTerms"
                        WHERE "Term" = ANY (string_to_array(old."TitleTerms", ' '))
                            AND "Place" = (old."TitleRank"::bigint << 32) + old."ArticleId";
                    END IF;
                    IF TG_OP <> 'DELETE' THEN
                        INSERT INTO "SearchTerms" ("Place", "Term")
                        SELECT new."ArticleId", unnest(added)
                        UNION ALL
                        SELECT (new."TitleRank"::bigint << 32) + new."ArticleId", unnest(string_to_array(new."TitleTerms", ' '));
                    END IF;
                    RETURN NULL;
                END
                $$ SET enable_seqscan = off;

                CREATE TRIGGER index_search_text AFTER INSERT OR UPDATE OR DELETE ON "SearchTexts"
                FOR EACH ROW EXECUTE FUNCTION index_search_text();
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("""
                DROP TABLE "SearchTexts", "SearchTerms";
                DROP FUNCTION index_search_text;
                ALTER TABLE "Articles" ADD "Words" tsvector
                    GENERATED ALWAYS AS (to_tsvector('article_search', "Title" || ' ' || "Body")) STORED;
                CREATE INDEX "IX_Articles_Words" ON "Articles" USING gin ("Words");
                """);
        }
    }
}
